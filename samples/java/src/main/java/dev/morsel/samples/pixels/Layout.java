package dev.morsel.samples.pixels;

import dev.morsel.bytes.Bytes;

/** How a strip's bytes hold its pixels. */
enum Layout {
    /** Has no orange or white: they are dropped when written, and read as 0. */
    RGB(RgbEncoder.BYTES),
    RGBOW(RgbowEncoder.BYTES);

    private final int bytesPerPixel;

    /** Reads and writes the pixel at an offset. It holds flyweights, so it belongs to one thread. */
    interface Codec {
        long get(Bytes bytes, int offset);

        void set(Bytes bytes, int offset, long colour);
    }

    Layout(int bytesPerPixel) {
        this.bytesPerPixel = bytesPerPixel;
    }

    int bytesPerPixel() {
        return bytesPerPixel;
    }

    Codec newCodec() {
        return this == RGB ? new RgbCodec() : new RgbowCodec();
    }

    private static long read(RgbView pixel, int orange, int white) {
        return Colour.of(pixel.red(), pixel.green(), pixel.blue(), orange, white);
    }

    private static void write(RgbEncoder pixel, long colour) {
        pixel.red(Colour.red(colour)).green(Colour.green(colour)).blue(Colour.blue(colour));
    }

    private static final class RgbCodec implements Codec {
        private final RgbDecoder decoder = new RgbDecoder();
        private final RgbEncoder encoder = new RgbEncoder();

        @Override
        public long get(Bytes bytes, int offset) {
            return read(decoder.wrap(bytes, offset), 0, 0);
        }

        @Override
        public void set(Bytes bytes, int offset, long colour) {
            write(encoder.wrap(bytes, offset), colour);
        }
    }

    private static final class RgbowCodec implements Codec {
        private final RgbowDecoder decoder = new RgbowDecoder();
        private final RgbowEncoder encoder = new RgbowEncoder();

        @Override
        public long get(Bytes bytes, int offset) {
            decoder.wrap(bytes, offset);
            return read(
                    decoder.colour(), decoder.orange().red(), decoder.white().red());
        }

        @Override
        public void set(Bytes bytes, int offset, long colour) {
            encoder.wrap(bytes, offset);
            write(encoder.colour(), colour);
            writeLevel(encoder.orange(), Colour.orange(colour));
            writeLevel(encoder.white(), Colour.white(colour));
        }

        private static void writeLevel(RgbEncoder led, int level) {
            led.red(level).green(level).blue(level);
        }
    }
}
