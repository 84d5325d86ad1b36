package dev.morsel.samples.json;

import dev.morsel.annotation.Grammar;
import java.util.List;

/** A JSON value, as RFC 8259 defines it. */
@Grammar("ws* (Obj | Arr | Str | Num | Bool | Null) ws*")
public sealed interface Json {
    /** An object. Its members keep their order, and a key may come twice. */
    @Grammar("'{' (members % ',' | ws*) '}'")
    record Obj(List<Member> members) implements Json {}

    /** A member of an object. */
    @Grammar("ws* key:quoted(json) ws* ':' value")
    record Member(String key, Json value) {}

    /** An array. */
    @Grammar("'[' (items % ',' | ws*) ']'")
    record Arr(List<Json> items) implements Json {}

    /** A string. */
    @Grammar("value:quoted(json)")
    record Str(String value) implements Json {}

    /** A number, and its digits as written, since a double does not hold them all. */
    @Grammar("""
            text:(value:('-'? whole ('.' digit+)? ([eE] [+-]? digit+)?))
            whole = '0' | [1-9] digit*
            """)
    record Num(double value, String text) implements Json {}

    /** True or false. */
    @Grammar("value")
    record Bool(boolean value) implements Json {}

    /** Null. */
    @Grammar("'null'")
    record Null() implements Json {}
}
