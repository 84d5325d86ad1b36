package dev.morsel.samples.pixels;

import static dev.morsel.annotation.WireType.U8;

import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;

/** A pixel of three bytes. */
@Struct
record Rgb(@Wire(U8) int red, @Wire(U8) int green, @Wire(U8) int blue) {}
