package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares records that hold arrays, and gives the bytes of messages. */
final class Values {
    private Values() {}

    /** Returns nested lists and maps that are equal when the contents are. */
    static Object plain(Object value) {
        if (value instanceof Record record) {
            Map<String, Object> components = new LinkedHashMap<>();
            components(record).forEach((name, each) -> components.put(name, plain(each)));
            return components;
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(Values::plain);
        }
        return value instanceof List<?> || (value != null && value.getClass().isArray())
                ? elements(value).stream().map(Values::plain).toList()
                : value;
    }

    static Map<String, Object> components(Record record) {
        Map<String, Object> components = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                components.put(component.getName(), component.getAccessor().invoke(record));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(component.toString(), e);
            }
        }
        return components;
    }

    static List<?> elements(Object listOrArray) {
        return listOrArray instanceof List<?> list
                ? list
                : IntStream.range(0, Array.getLength(listOrArray))
                        .mapToObj(i -> Array.get(listOrArray, i))
                        .toList();
    }

    static <R> byte[] encode(Encoder<R, ?> encoder, R record) {
        byte[] bytes = new byte[encoder.encodedLength(record)];
        assertThat(encoder.encode(Bytes.wrap(bytes), 0, record)).isEqualTo(bytes.length);
        return bytes;
    }

    static Bytes dirty(Bytes buffer) {
        buffer.fill(0, buffer.capacity(), (byte) 0xA5);
        return buffer;
    }

    static byte[] range(Bytes buffer, int offset, int length) {
        return new Slice().wrap(buffer, offset, length).toByteArray();
    }
}
