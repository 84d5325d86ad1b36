package dev.morsel.samples.png;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;

/** A chunk of a PNG file. Its CRC covers the type and the data. */
@Grammar(binary = true, value = "#n:u32 type:alpha{4} data:bytes(#n) crc:u32", accepts = "00000000 49454E44 AE426082")
record PngChunk(String type, Slice data, long crc) {}
