"""A record in each of the formats that `check` and `report` write."""
