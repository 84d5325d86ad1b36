package dev.morsel.benchmarks.parse;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;
import java.util.List;

/** A FIX 4.4 message: its body's length, tagged fields, and a checksum. */
@Grammar(
        binary = true,
        value = "'8=FIX.4.4' 0x01 '9=' #length:digit+ 0x01 within(#length, fields+) '10=' checksum:digit{3} 0x01")
record Fix(List<Field> fields, int checksum) {
    @Grammar(binary = true, value = "tag:digit+ '=' value:[^\\x01]+ 0x01")
    record Field(int tag, Slice value) {}
}
