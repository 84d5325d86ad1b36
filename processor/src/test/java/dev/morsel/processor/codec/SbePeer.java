package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Slice;
import java.lang.reflect.Method;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Drives the codecs that sbe-tool made for a schema, matching their methods to a record's components by name. It knows
 * nothing of Morsel's layout: what each field is, it asks those codecs.
 */
record SbePeer(ClassLoader loader, String packageName) {
    private static final Map<Class<?>, Map<String, Method>> METHODS = new HashMap<>();

    byte[] encode(Record message) {
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[4096]);
        Object encoder = create(message.getClass().getSimpleName() + "Encoder");
        call(encoder, "wrapAndApplyHeader", buffer, 0, create("MessageHeaderEncoder"));
        write(encoder, Values.components(message));
        return Arrays.copyOf(buffer.byteArray(), (int) call(encoder, "limit"));
    }

    /** Asserts that the peer reads {@code expected} from {@code bytes}, and returns how many it consumed. */
    int assertReads(byte[] bytes, Record expected) {
        Object decoder = create(expected.getClass().getSimpleName() + "Decoder");
        call(decoder, "wrapAndApplyHeader", new UnsafeBuffer(bytes), 0, create("MessageHeaderDecoder"));
        check(decoder, Values.components(expected));
        return (int) call(decoder, "limit");
    }

    private static void write(Object encoder, Map<String, Object> components) {
        for (String name : inWireOrder(encoder, components)) {
            Object value = unwrap(components.get(name));
            if (isData(encoder, name)) {
                byte[] bytes = bytes(value);
                call(encoder, "put" + name, bytes, 0, bytes.length);
            } else if (isGroup(encoder, name)) {
                List<?> entries = value == null ? List.of() : Values.elements(value);
                Object group = call(encoder, name + "Count", entries.size());
                entries.forEach(entry -> write(call(group, "next"), members(entry)));
            } else if (has(encoder, name + "Length", 0) && has(encoder, name, 2)) {
                List<?> elements = elements(encoder, name, value);
                Class<?> type = method(encoder, name, 2).getParameterTypes()[1];
                IntStream.range(0, elements.size())
                        .forEach(i -> call(encoder, name, i, convert(elements.get(i), type)));
            } else if (has(encoder, name, 1) && method(encoder, name, 1).getReturnType() == encoder.getClass()) {
                call(
                        encoder,
                        name,
                        scalar(encoder, name, value, method(encoder, name, 1).getParameterTypes()[0]));
            } else if (has(encoder, name, 0)
                    && call(encoder, name).getClass().getName().endsWith("Encoder")) {
                writeComposite(call(encoder, name), value);
            }
        }
    }

    private static void writeComposite(Object encoder, Object value) {
        if (has(encoder, "clear", 0)) {
            call(encoder, "clear");
            (value == null ? Set.of() : (Set<?>) value).forEach(bit -> call(encoder, bit.toString(), true));
        } else if (value == null) {
            String first = firstMember(encoder);
            call(encoder, first, call(encoder, first + "NullValue"));
        } else {
            write(encoder, members(value));
        }
    }

    private static void check(Object decoder, Map<String, Object> components) {
        for (String name : inWireOrder(decoder, components)) {
            Object value = unwrap(components.get(name));
            if (isData(decoder, name)) {
                byte[] bytes = new byte[(int) call(decoder, name + "Length")];
                call(decoder, "get" + name, bytes, 0, bytes.length);
                assertWithMessage(name).that(bytes).isEqualTo(bytes(value));
            } else if (isGroup(decoder, name)) {
                List<?> entries = value == null ? List.of() : Values.elements(value);
                Object group = call(decoder, name);
                assertWithMessage(name).that(call(group, "count")).isEqualTo(entries.size());
                entries.forEach(entry -> check(call(group, "next"), members(entry)));
            } else if (has(decoder, name, 1)) {
                List<?> elements = elements(decoder, name, value);
                Class<?> type = method(decoder, name, 1).getReturnType();
                IntStream.range(0, elements.size())
                        .forEach(i -> assertWithMessage(name)
                                .that(call(decoder, name, i))
                                .isEqualTo(convert(elements.get(i), type)));
            } else {
                checkField(decoder, name, value);
            }
        }
    }

    private static void checkField(Object decoder, String name, Object value) {
        Object actual = call(decoder, name);
        Class<?> type = method(decoder, name, 0).getReturnType();
        if (type.isPrimitive() || type.isEnum()) {
            assertWithMessage(name).that(actual).isEqualTo(scalar(decoder, name, value, type));
        } else if (value instanceof Set<?> members) {
            assertWithMessage(name)
                    .that(Long.bitCount(((Number) call(actual, "getRaw")).longValue()))
                    .isEqualTo(members.size());
            members.forEach(bit ->
                    assertWithMessage(name).that(call(actual, bit.toString())).isEqualTo(true));
        } else if (value != null) {
            check(actual, members(value));
        } else if (actual != null && has(actual, "isEmpty", 0)) {
            assertWithMessage(name).that(call(actual, "isEmpty")).isEqualTo(true);
        } else if (actual != null) {
            String first = firstMember(actual);
            assertWithMessage(name).that(call(actual, first)).isEqualTo(call(actual, first + "NullValue"));
        }
    }

    private static String firstMember(Object composite) {
        return methods(composite).keySet().stream()
                .filter(key -> key.endsWith("encodingoffset/0"))
                .map(key -> key.replace("encodingoffset/0", ""))
                .filter(name -> call(composite, name + "EncodingOffset").equals(0)
                        && !call(composite, name + "EncodingLength").equals(0))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> inWireOrder(Object codec, Map<String, Object> components) {
        return components.keySet().stream()
                .sorted(Comparator.comparing(name -> isData(codec, name) ? 2 : isGroup(codec, name) ? 1 : 0))
                .toList();
    }

    private static boolean isData(Object codec, String name) {
        return has(codec, name + "HeaderLength", 0);
    }

    private static boolean isGroup(Object codec, String name) {
        return has(codec, name + "DecoderId", 0) || has(codec, name + "Count", 1);
    }

    /** Returns the elements of a fixed array or of fixed text, with its padding or its nulls. */
    private static List<?> elements(Object codec, String name, Object value) {
        int length = (int) call(codec, name + "Length");
        if (value == null) {
            return Collections.nCopies(length, call(codec, name + "NullValue"));
        }
        return Values.elements(value instanceof String ? Arrays.copyOf(bytes(value), length) : value);
    }

    private static Object scalar(Object codec, String name, Object value, Class<?> type) {
        if (value instanceof Enum<?> && !type.isEnum()) {
            // A composite gives a constant of an enum as its code.
            Class<?> theirs = load(
                    codec.getClass().getClassLoader(),
                    codec.getClass().getPackageName(),
                    value.getClass().getSimpleName());
            return call(scalar(codec, name, value, theirs), "value");
        }
        if (!type.isEnum()) {
            return value == null ? call(codec, name + "NullValue") : convert(value, type);
        }
        String constant =
                value == null ? "NULL_VAL" : value instanceof Boolean flag ? (flag ? "T" : "F") : value.toString();
        return Stream.of(type.getEnumConstants())
                .filter(each -> key(each.toString()).equals(key(constant)))
                .findFirst()
                .orElseThrow();
    }

    private static Object convert(Object value, Class<?> type) {
        if (type == float.class || type == double.class) {
            return value;
        }
        long number;
        if (value instanceof Instant time) {
            number = time.getEpochSecond() * 1_000_000_000 + time.getNano();
        } else if (value instanceof LocalDate date) {
            number = date.toEpochDay();
        } else if (value instanceof Byte raw && type == short.class) {
            number = Byte.toUnsignedInt(raw);
        } else {
            number = value instanceof Character letter ? letter : ((Number) value).longValue();
        }
        return Map.<Class<?>, Object>of(
                        byte.class,
                        (byte) number,
                        short.class,
                        (short) number,
                        int.class,
                        (int) number,
                        long.class,
                        number)
                .get(type);
    }

    private static Object unwrap(Object value) {
        if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        } else if (value instanceof OptionalLong optional) {
            return optional.isPresent() ? optional.getAsLong() : null;
        } else if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? optional.getAsDouble() : null;
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    private static Map<String, Object> members(Object entry) {
        return entry instanceof Record record ? Values.components(record) : Map.of("value", entry);
    }

    private static byte[] bytes(Object value) {
        if (value instanceof Slice slice) {
            return slice.toByteArray();
        }
        return value instanceof byte[] bytes
                ? bytes
                : Objects.toString(value, "").getBytes(UTF_8);
    }

    private Object create(String simpleName) {
        try {
            return load(loader, packageName, simpleName).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(simpleName, e);
        }
    }

    private static Class<?> load(ClassLoader loader, String packageName, String simpleName) {
        try {
            return loader.loadClass(packageName + "." + simpleName);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(simpleName, e);
        }
    }

    private static Object call(Object target, String name, Object... arguments) {
        try {
            return method(target, name, arguments.length).invoke(target, arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new LinkageError(target.getClass().getName() + "." + name, e);
        }
    }

    private static boolean has(Object target, String name, int parameters) {
        return methods(target).containsKey(key(name) + "/" + parameters);
    }

    private static Method method(Object target, String name, int parameters) {
        return Objects.requireNonNull(
                methods(target).get(key(name) + "/" + parameters), () -> target.getClass() + " has no " + name);
    }

    /** Of the overloads, leaves out those that take a buffer or characters. */
    private static Map<String, Method> methods(Object target) {
        return METHODS.computeIfAbsent(
                target.getClass(),
                type -> Stream.of(type.getMethods())
                        .filter(method -> !method.isBridge())
                        .filter(method -> method.getName().startsWith("wrap")
                                || Stream.of(method.getParameterTypes())
                                        .allMatch(each -> each.isPrimitive() || each.isEnum() || each.isArray()))
                        .collect(Collectors.toMap(
                                method -> key(method.getName()) + "/" + method.getParameterCount(),
                                method -> method,
                                (first, second) -> first)));
    }

    private static String key(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
