"""The command line: parsing arguments, printing results and writing output files.

`arguments` lists the commands, and says which module holds each one.
"""
