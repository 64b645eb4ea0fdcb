"""The comparison of the port with the Haskell, and the suite that runs it."""
