package dev.morsel.benchmarks.parse;

import com.fasterxml.jackson.core.JsonToken;
import dev.morsel.bytes.Slice;
import dev.morsel.samples.json.JsonView;
import dev.morsel.samples.json.Json_ArrView;
import dev.morsel.samples.json.Json_BoolView;
import dev.morsel.samples.json.Json_MemberView;
import dev.morsel.samples.json.Json_NumView;
import dev.morsel.samples.json.Json_ObjView;
import dev.morsel.samples.json.Json_StrView;
import java.io.IOException;

/** Reads every key and value of a document, from Morsel's view or from Jackson's tokens, into the same sum. */
final class JsonDigest {
    private static final int OBJECT = 3;
    private static final int ARRAY = 5;
    private static final int NULL = 7;

    private final boolean countsChars;

    /** Morsel measures text in bytes and Jackson in chars, so comparing their sums takes {@code countsChars}. */
    JsonDigest(boolean countsChars) {
        this.countsChars = countsChars;
    }

    long of(JsonView value) {
        if (value instanceof Json_NumView number) {
            return Double.doubleToRawLongBits(number.value());
        }
        if (value instanceof Json_ObjView object) {
            long sum = OBJECT;
            for (int i = 0, count = object.membersCount(); i < count; i++) {
                Json_MemberView member = object.members(i);
                sum += length(member.key()) + of(member.value());
            }
            return sum;
        }
        if (value instanceof Json_ArrView array) {
            long sum = ARRAY;
            for (int i = 0, count = array.itemsCount(); i < count; i++) {
                sum += of(array.items(i));
            }
            return sum;
        }
        if (value instanceof Json_StrView string) {
            return length(string.value());
        }
        return value instanceof Json_BoolView bool ? (bool.value() ? 1 : 2) : NULL;
    }

    static long of(com.fasterxml.jackson.core.JsonParser tokens) throws IOException {
        long sum = 0;
        for (JsonToken token = tokens.nextToken(); token != null; token = tokens.nextToken()) {
            sum += switch (token) {
                case START_OBJECT -> OBJECT;
                case START_ARRAY -> ARRAY;
                case FIELD_NAME, VALUE_STRING -> tokens.getTextLength();
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Double.doubleToRawLongBits(tokens.getDoubleValue());
                case VALUE_TRUE -> 1;
                case VALUE_FALSE -> 2;
                case VALUE_NULL -> NULL;
                default -> 0;
            };
        }
        return sum;
    }

    private int length(Slice text) {
        return countsChars ? text.toString().length() : text.length();
    }
}
