package dev.morsel.processor.codec;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;

/** The private static methods of an encoder, each added when it is first needed. */
final class Helpers {
    private final TypeSpec.Builder encoder;
    private final Map<Object, String> names = new HashMap<>();

    Helpers(TypeSpec.Builder encoder) {
        this.encoder = encoder;
    }

    /** Returns the name of the method for {@code subject}, which is at {@code path}; {@code body} completes a new one. */
    String method(Object subject, String verb, String path, Consumer<MethodSpec.Builder> body) {
        String name = names.get(subject);
        if (name != null) {
            return name;
        }
        name = verb + "$" + path.replace('.', '$');
        // Two structs may have the same simple name.
        while (names.containsValue(name)) {
            name += "$";
        }
        names.put(subject, name);
        MethodSpec.Builder method = MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE, Modifier.STATIC);
        body.accept(method);
        encoder.addMethod(method.build());
        return name;
    }
}
