package dev.morsel.processor.codec;

import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.bytes.Bytes;
import dev.morsel.message.Decoding;
import dev.morsel.message.Encoding;
import dev.morsel.message.LengthPrefix;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.source.TypeText;

/** Writes calls to the runtime. */
final class Calls {
    static final String BYTES = TypeText.of(Bytes.class);

    private static final String ENCODING = TypeText.of(Encoding.class) + ".";
    private static final String DECODING = TypeText.of(Decoding.class) + ".";

    private Calls() {}

    static String call(String method, Object... arguments) {
        StringBuilder call = new StringBuilder(method).append('(');
        for (int i = 0; i < arguments.length; i++) {
            call.append(i == 0 ? "" : ", ").append(arguments[i]);
        }
        return call.append(')').toString();
    }

    /** Returns a call of a static method of {@code type}. */
    static String call(Class<?> type, String method, Object... arguments) {
        return call(TypeText.of(type) + "." + method, arguments);
    }

    static String encoding(String method, Object... arguments) {
        return call(ENCODING + method, arguments);
    }

    static String decoding(String method, Object... arguments) {
        return call(DECODING + method, arguments);
    }

    /** Returns {@code value}, which must not be null. */
    static String required(String value, Member member) {
        return encoding("required", value, quoted(member.path()));
    }

    /** Returns the constant for a length of the type {@code wire}. */
    static String prefix(WirePrimitive wire, boolean isBigEndian) {
        return TypeText.of(LengthPrefix.class) + "." + wire + (isBigEndian && wire.size() > 1 ? "_BIG_ENDIAN" : "");
    }
}
