"""What the starters of earlier releases held, so that Upload does not take it for a student's work.

These are the `paragraph_digests` of the starters in `tests/saved`. When another is saved there, a
test in `tests/website/test_student_file.py` says which digests to add.
"""

_DIGESTS = """
    02809035 05482880 07a37f4d 0b9606aa 0e5c5ea3 1146a03c 15103586 1ac79b4c 1d36ff4c 1f85c103
    2657eb53 38993b7e 3a67d04e 3dc7d4c5 42c0967a 49f4bee0 4b1b4630 4be07b0c 4eb7bffb 55ba5c21
    5ac717b0 620e827e 638a8e6b 6e55306f 74d64ca3 77341b08 78692197 7962ab1c 7a583c35 811d8ff8
    8267d2b7 84025aee 87aafb0c 8eaa5ab1 96da83d8 a40d45de a8e6591f ac024151 afee0d5d b7cbb9bd
    b7fea582 bb1b4512 c25b44f9 c3038d6d cb918316 cc552390 cca48d3c d62fc6ad d6a0c945 d6eb01a9
    dabe9cfb ed56dd39 f0f73e10 f8da5abc fdcae59c
"""
RELEASED_PARAGRAPHS = set(_DIGESTS.split())
