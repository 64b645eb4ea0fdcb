"""The autograder that runs on Gradescope: its two shell scripts, and the zip that holds them."""
