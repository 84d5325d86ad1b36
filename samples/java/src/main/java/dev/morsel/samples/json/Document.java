package dev.morsel.samples.json;

import dev.morsel.annotation.Grammar;

/** A stream that holds one value. */
@Grammar(value = "value eof", accepts = "[1]\n", rejects = "[1] [2]")
record Document(Json value) {}
