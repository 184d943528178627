"""The templates of model files in format 1, in the order in which their weights are added."""

ACTION_TEMPLATES = """
    s0.word s1.word b0.word b1.word s0.tag s1.tag b0.tag s0.word+s0.tag s1.word+s1.tag
    b0.word+b0.tag s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word s0.tag+b0.tag
    s0.word+b0.tag s0.tag+b0.word s0.word+b0.word s1.tag+s0.tag+b0.tag s1.tag+s0.word+b0.tag
    s1.word+s0.tag+b0.tag s1.tag+s0.tag+b0.word s2.tag+s1.tag+s0.tag s0.tag+b0.tag+b1.tag
    b0.tag+b1.tag+b2.tag s1.tag+s0.tag+b0.tag+b1.tag s0.tag+b0.word+b1.tag s1.tag+s0.tag+s0l.tag
    s1.tag+s0.tag+s0r.tag s1.tag+s0.tag+s1l.tag s1.tag+s0.tag+s1r.tag s1.tag+s0.tag+s0l.word
    s1.word+s0l.word s1.tag+s0.tag+s1l.word s0.tag+s0l.tag+b0.tag s0.tag+s0r.tag+b0.tag
    s1.tag+s0.tag+distance s1.word+distance s0.word+distance s1.tag+s1.labels s0.tag+s0.labels
    s1.labels+s0.labels s0.tag+s0.labels+b0.tag s2.tag+s1.tag+s0.tag+b0.tag
"""
LABEL_TEMPLATES = """
    s0.word s1.word s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word
    s1.tag+s0.tag+distance s1.tag+s0.tag+s0l.word s1.tag+s0.tag+s1l.word s1.tag+s0.tag+s0.labels
    s1.tag+s0.tag+s1.labels s1.tag+s0.tag+b0.tag
"""
