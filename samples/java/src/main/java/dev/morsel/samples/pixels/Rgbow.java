package dev.morsel.samples.pixels;

import dev.morsel.annotation.Struct;

/** A pixel of nine bytes. Orange and white are each driven like an RGB pixel, whose three bytes are equal. */
@Struct
record Rgbow(Rgb colour, Rgb orange, Rgb white) {}
