"""Reading CSV and Excel files, and editing some of their cells while keeping all the rest."""
