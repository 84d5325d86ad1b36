package dev.morsel.samples.pixels;

import java.util.stream.IntStream;

/** Five levels from 0 to 255, packed into a {@code long} as {@code 0xWWOORRGGBB}. */
final class Colour {
    static final long BLACK = 0;

    private static final int CHANNELS = 5;
    private static final int[] BRIGHTNESS = IntStream.range(0, 256)
            .map(level -> (int) Math.round(Math.pow(256, level / 255.0) - 1))
            .toArray();

    private Colour() {}

    static long of(int red, int green, int blue, int orange, int white) {
        return (long) white << 32 | (long) orange << 24 | red << 16 | green << 8 | blue;
    }

    static int red(long colour) {
        return channel(colour, 2);
    }

    static int green(long colour) {
        return channel(colour, 1);
    }

    static int blue(long colour) {
        return channel(colour, 0);
    }

    static int orange(long colour) {
        return channel(colour, 3);
    }

    static int white(long colour) {
        return channel(colour, 4);
    }

    /** Returns the power at which an LED looks as bright as {@code level}, since the eye is logarithmic. */
    static int brightness(int level) {
        return BRIGHTNESS[level];
    }

    /** Applies {@link #brightness} to each level. */
    static long curved(long colour) {
        long curved = 0;
        for (int i = 0; i < CHANNELS; i++) {
            curved |= (long) brightness(channel(colour, i)) << (i * Byte.SIZE);
        }
        return curved;
    }

    /** Returns {@code 0xRRGGBB} for a screen, with the light of the orange and white LEDs added. */
    static int onScreen(long colour) {
        int red = Math.min(255, red(colour) + white(colour) + orange(colour));
        int green = Math.min(255, green(colour) + white(colour) + orange(colour) / 2);
        int blue = Math.min(255, blue(colour) + white(colour));
        return red << 16 | green << 8 | blue;
    }

    private static int channel(long colour, int index) {
        return (int) (colour >>> (index * Byte.SIZE)) & 0xFF;
    }
}
