package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Values.components;
import static dev.morsel.processor.codec.Values.elements;
import static java.lang.invoke.MethodType.methodType;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Encodes any record field by field, as a user would, by finding its encoder's setters. */
final class Setters {
    private Setters() {}

    static int encode(Record message, Bytes buffer, int offset) throws ReflectiveOperationException {
        Class<?> type = Class.forName(message.getClass().getName().replace('$', '_') + "Encoder");
        Object encoder = type.getConstructor().newInstance();
        type.getMethod("wrap", Bytes.class, int.class).invoke(encoder, buffer, offset);
        set(encoder, message);
        return (Integer) type.getMethod("finish").invoke(encoder);
    }

    private static void set(Object encoder, Record record) throws ReflectiveOperationException {
        // Groups come before variable data on the wire, and fixed fields may be set at any time.
        List<Map.Entry<String, Object>> members = components(record).entrySet().stream()
                .filter(member -> unwrap(member.getValue()) != null)
                .sorted(Comparator.comparing(member -> isText(unwrap(member.getValue()))))
                .toList();
        for (Map.Entry<String, Object> member : members) {
            set(encoder, member.getKey(), unwrap(member.getValue()));
        }
    }

    private static void set(Object encoder, String name, Object value) throws ReflectiveOperationException {
        if (value instanceof Record struct) {
            set(encoder.getClass().getMethod(name).invoke(encoder), struct);
            return;
        }
        Optional<Method> setter = Arrays.stream(encoder.getClass().getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == 1)
                .filter(method -> methodType(method.getParameterTypes()[0])
                        .wrap()
                        .returnType()
                        .isInstance(value))
                .findFirst();
        if (setter.isPresent()) {
            setter.get().invoke(encoder, value);
            return;
        }
        List<?> entries = elements(value);
        Object group = encoder.getClass().getMethod(name, int.class).invoke(encoder, entries.size());
        for (Object entry : entries) {
            group.getClass().getMethod("next").invoke(group);
            if (entry instanceof Record record) {
                set(group, record);
            } else {
                set(group, "value", entry);
            }
        }
    }

    private static boolean isText(Object value) {
        return value instanceof String || value instanceof byte[] || value instanceof Slice;
    }

    private static Object unwrap(Object value) {
        if (value instanceof OptionalInt number) {
            return number.isPresent() ? number.getAsInt() : null;
        }
        if (value instanceof OptionalLong number) {
            return number.isPresent() ? number.getAsLong() : null;
        }
        if (value instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }
}
