"""Reading and writing machines and regexes: files, printed forms and pictures."""
