package dev.morsel.processor.parser;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Fallback;
import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;
import java.util.List;
import java.util.OptionalLong;

/** Binary grammars. */
final class Frames {
    private Frames() {}

    // docs:start notation-binary
    @Grammar(binary = true, value = """
            ('II' little | 'MM' big)
            version:bits(4) urgent:bits(1) bits(3)
            (if(version >= 2) stamp:u64)?
            #size:varint within(#size, fields*)
            """, accepts = "4949 18 05 01 0200 6869")
    record Frame(int version, boolean urgent, OptionalLong stamp, List<Field> fields) {}

    @Grammar(binary = true, value = "kind:u8 #n:u16 data:bytes(#n)")
    record Field(Kind kind, Slice data) {}

    enum Kind {
        @Code(1)
        NAME,
        @Code(200)
        BODY,
        @Fallback
        OTHER
    }
    // docs:end notation-binary

    @Grammar(binary = true, value = "#n:u32 data:bytes(#n)")
    record Blob(Slice data) {}

    @Grammar(binary = true, value = "#n:u32 (items:u16){#n}")
    @SuppressWarnings("ArrayRecordComponent")
    record Counted(int[] items) {}

    @Grammar(
            binary = true,
            value = "a:i8 b:i24le c:u48 d:u64 e:f32 f:f64le g:vlq h:varint i:bits(3) j:bits(64) bits(5)")
    record Numbers(byte a, int b, long c, long d, float e, double f, int g, short h, int i, long j) {}

    @Grammar(binary = true, value = "head (if(head.kind == BODY) size:u8 | if(head.kind == NAME))")
    record Tagged(Field head, OptionalLong size) {}
}
