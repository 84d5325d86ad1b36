package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import java.util.Collection;
import java.util.stream.Stream;

/** Names the classes inside a flyweight. */
final class Names {
    private Names() {}

    static String capitalize(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    /** Returns a name in {@code outer} that is not {@code taken}. Case is no difference, as on some file systems. */
    static ClassName nested(ClassName outer, String stem, String suffix, Collection<ClassName> taken) {
        String name = capitalize(stem) + suffix;
        boolean isTaken = Stream.concat(Stream.of(outer), taken.stream())
                .anyMatch(other -> other.simpleName().equalsIgnoreCase(name));
        return isTaken ? nested(outer, stem + "_", suffix, taken) : outer.nestedClass(name);
    }
}
