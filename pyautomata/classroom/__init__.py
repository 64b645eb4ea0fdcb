"""A class's download goes in; points, reports and gradebooks come out."""
