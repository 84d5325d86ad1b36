package dev.morsel.processor.codec;

import dev.morsel.processor.source.Lines;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The private static methods of an encoder, each added when it is first needed. */
final class Helpers {
    private final ClassText encoder;
    private final Map<Object, String> names = new HashMap<>();

    Helpers(ClassText encoder) {
        this.encoder = encoder;
    }

    /** Returns the name of the method for {@code subject}, which starts from {@code wanted} if the method is new. */
    String method(Object subject, String result, String wanted, String parameters, Supplier<Lines> body) {
        String name = names.get(subject);
        if (name != null) {
            return name;
        }
        name = wanted.replace('.', '$');
        // Two structs may have the same simple name.
        while (names.containsValue(name)) {
            name += "$";
        }
        names.put(subject, name);
        encoder.internal("private static " + result + " " + name + "(" + parameters + ")", body.get());
        return name;
    }
}
