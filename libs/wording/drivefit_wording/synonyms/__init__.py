"""Headers and values as customers write them, in English, Italian, German and French.

`words` brings each word to one English term, `phrases` says what a set of terms means, and
`matching` puts the two together. `conditions` has what matters even where it is not read. Terms are
the NFF and DC-S catalogues' where those print them. The rest are a model's, and no native speaker
has read them.
"""
