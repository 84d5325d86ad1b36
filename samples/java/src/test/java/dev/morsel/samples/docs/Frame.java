package dev.morsel.samples.docs;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;

// docs:start tutorial-binary
@Grammar(
        binary = true,
        value = "0xCAFE version:bits(4) priority:bits(4) #length:u16 payload:bytes(#length)",
        accepts = "CAFE 12 0002 6869")
record Frame(int version, int priority, Slice payload) {}
// docs:end tutorial-binary
