"""All that is known about tutorial 9: its functions, their laws, its exercises and its errata."""
