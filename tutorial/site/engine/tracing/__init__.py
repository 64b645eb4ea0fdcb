"""The Step through button: records one call of a student's code, for the page to play back.

`probes` rewrites the code to report what it does, and `recorder` keeps those reports, with
`snapshots` of the variables. `narration` puts each step into words, `lighting` finds the values on
the machine's picture, and `trace_call` puts it all together for `browser/tracing/`.
"""
