package dev.morsel.testing;

import dev.morsel.bytes.Bytes;
import dev.morsel.message.Encoder;
import dev.morsel.parse.View;

/** Encodes ASCII text, from a string or a view of one. A '!' makes it throw halfway. */
public final class TextEncoder implements Encoder<String, TextEncoder.TextView> {
    /** A view of a string. */
    public record TextView(String text) implements View {}

    @Override
    public int encodedLength(String text) {
        return text.length();
    }

    @Override
    public int encodedLength(TextView view) {
        return encodedLength(view.text());
    }

    @Override
    public int encode(Bytes buffer, int offset, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '!') {
                throw new ArithmeticException("cannot encode " + text);
            }
            buffer.putByte(offset + i, (byte) text.charAt(i));
        }
        return text.length();
    }

    @Override
    public int encode(Bytes buffer, int offset, TextView view) {
        return encode(buffer, offset, view.text());
    }
}
