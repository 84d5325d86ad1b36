package dev.morsel.samples.png;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Range;
import dev.morsel.bytes.Slice;

/** The signature of a PNG file, and the IHDR chunk that must follow it. {@code checked} is what the CRC covers. */
@Grammar(binary = true, value = """
        signature 0x0000000D
        checked:('IHDR' width:u32 height:u32 depth:u8 colour:u8 compression filter interlace:u8)
        crc:u32

        signature = 0x89 'PNG' 0x0D0A1A0A
        compression = 0x00
        filter = 0x00
        """)
record PngHeader(
        @Range(min = 1, max = Integer.MAX_VALUE) long width,
        @Range(min = 1, max = Integer.MAX_VALUE) long height,
        int depth,
        Colour colour,
        @Range(max = 1) int interlace,
        Slice checked,
        long crc) {

    enum Colour {
        @Code(0)
        GREYSCALE,
        @Code(2)
        TRUECOLOUR,
        @Code(3)
        INDEXED,
        @Code(4)
        GREYSCALE_WITH_ALPHA,
        @Code(6)
        TRUECOLOUR_WITH_ALPHA;

        boolean allows(int depth) {
            return switch (depth) {
                case 1, 2, 4 -> this == GREYSCALE || this == INDEXED;
                case 8 -> true;
                case 16 -> this != INDEXED;
                default -> false;
            };
        }
    }
}
