"""Running a Haskell file under GHCi."""
