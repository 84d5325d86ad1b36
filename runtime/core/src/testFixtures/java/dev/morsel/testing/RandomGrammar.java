package dev.morsel.testing;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Field.Presence;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.notation.Notation;
import dev.morsel.grammar.notation.TimePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A seeded family of grammars over a small alphabet, so that alternatives collide: a record with a sealed interface and
 * its two subtypes nested in it, all of which may refer to each other. The checker refuses many.
 */
public final class RandomGrammar {
    private record Kind(String java, ValueType type) {}

    private record Component(Kind kind, Field field) {}

    private static final String TIME = "yy-M-d[ H]";
    private static final Kind TEXT = new Kind("String", new ValueType.Text(true));
    private static final Kind RAW = new Kind("dev.morsel.bytes.Slice", new ValueType.Text(false));
    private static final Kind SMALL = new Kind("@Range(min = -9, max = 99) Integer", integral(32, 0, -9, 99));
    private static final Kind LONG = new Kind("Long", ValueType.LONG);
    private static final Kind SCALED = new Kind("@Scale(1) Short", integral(16, 1, Short.MIN_VALUE, Short.MAX_VALUE));
    private static final Kind REAL = new Kind("Double", new ValueType.Real(false));
    private static final Kind FLAG = new Kind("Boolean", new ValueType.Bool());
    private static final Kind CHAR = new Kind("Character", new ValueType.Char());
    private static final Kind INSTANT =
            new Kind("@Format(\"" + TIME + "\") java.time.Instant", new ValueType.Time(TimePattern.parse(TIME, true)));
    private static final Kind TOKEN = new Kind(
            "Word",
            new ValueType.Enumerated(
                    "Word",
                    List.of(
                            new ValueType.Constant("A", List.of("a"), false, 0),
                            new ValueType.Constant("AB", List.of("ab", "c"), true, 1)),
                    -1));

    private final Random random;
    private final String name;
    private final boolean binary;
    private final List<Type> types = new ArrayList<>();

    public RandomGrammar(long seed, String name) {
        this.name = name;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        binary = random.nextInt(3) == 0;
        Type root = new Type(name).write(3);
        types.add(root);
        if (root.text.contains("nested")) {
            types.add(new Type("Sum"));
            types.get(1).text = pick(
                    "Left | Right",
                    "Right | Left",
                    "' '* (Left | Right)",
                    "Left ';' | Left | Right",
                    "#v:digit? (if(#v > 0) Left | Right)");
            types.add(new Type("Left").write(2));
            types.add(new Type("Right").write(1));
        }
    }

    /** Returns the root's definition, and then the others. */
    public List<Definition> definitions() {
        return types.stream().map(Type::definition).toList();
    }

    /** Returns the declaration of the root record, for a file that imports the annotations. */
    public String java() {
        String nested =
                types.stream().skip(1).map(type -> type.java() + " {}\n").collect(Collectors.joining());
        return types.get(0).java() + " {\n"
                + "enum Word { @Token(\"a\") A, @Token(value = {\"ab\", \"c\"}, ignoreCase = true) AB }\n" + nested
                + "}\n";
    }

    @Override
    public String toString() {
        return java();
    }

    private static ValueType integral(int bits, int scale, long min, long max) {
        return new ValueType.Integral(bits, 10, scale, min, max);
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    private final class Type {
        private final String simpleName;
        private final List<Component> components = new ArrayList<>();
        private final List<String> rules = new ArrayList<>();
        private String text = "";

        Type(String simpleName) {
            this.simpleName = simpleName;
        }

        Type write(int depth) {
            String opening = simpleName.equals(name) ? "" : pick("'(' ", "[(a] ", "'b' ", "");
            text = opening + sequence(depth, Presence.REQUIRED) + String.join("", rules);
            return this;
        }

        Definition definition() {
            Syntax own = Notation.parse(text);
            boolean isRoot = simpleName.equals(name);
            return new Definition(
                    simpleName,
                    simpleName,
                    binary,
                    isRoot ? List.of(own) : List.of(own, Notation.parse(types.get(0).text)),
                    components.stream().map(Component::field).toList(),
                    simpleName.equals("Sum") ? List.of("Left", "Right") : List.of());
        }

        String java() {
            String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
            String annotation = "@Grammar(binary = " + binary + ", value = \"" + escaped + "\")\n";
            if (simpleName.equals("Sum")) {
                return annotation + "sealed interface Sum";
            }
            return annotation + "record " + simpleName
                    + components.stream().map(this::declaration).collect(Collectors.joining(", ", "(", ")"))
                    + (simpleName.equals(name) ? "" : " implements Sum");
        }

        private String declaration(Component component) {
            String java = component.kind().java();
            int split = java.lastIndexOf(' ') + 1;
            String type = java.substring(split);
            String primitive = switch (type) {
                case "Integer" -> "int";
                case "Character" -> "char";
                case "Long", "Short", "Double", "Boolean" -> type.toLowerCase(Locale.ROOT);
                default -> type;
            };
            String wrapped = switch (component.field().presence()) {
                case LIST -> "java.util.List<" + type + ">";
                case OPTIONAL -> "java.util.Optional<" + type + ">";
                default -> primitive;
            };
            return java.substring(0, split) + wrapped + " " + component.field().name();
        }

        /** {@code presence} is what a capture here must be; null forbids one. */
        private String expr(int depth, Presence presence) {
            Presence maybe = presence == Presence.REQUIRED ? Presence.OPTIONAL : presence;
            Presence often = presence == null ? null : Presence.LIST;
            if (depth <= 0) {
                return presence != null && random.nextInt(3) == 0 ? capture(presence) : leaf();
            }
            int less = depth - 1;
            return switch (random.nextInt(16)) {
                case 0, 1 -> "(" + sequence(less, presence) + ")";
                case 2, 3, 4 -> "(" + several(() -> sequence(less, maybe), " | ") + ")";
                case 5, 6 -> "(" + sequence(less, maybe) + ")?";
                case 7, 8 -> "(" + sequence(less, often) + ")" + pick("*", "+", "{2}", "{1,3}", "{0,2}", "{2,}");
                case 9 -> "((" + expr(less, often) + ") % " + pick("','", "' '", "[,;]") + ")";
                case 10 -> pick("&", "!") + "(" + expr(less, null) + ")";
                case 11 -> "until(" + expr(less, null) + ")";
                case 12 ->
                    "(" + length() + " " + pick("within(#n, ", "within(#n + 1, ") + sequence(less, presence) + "))";
                case 13 -> "(" + length() + " (" + expr(less, often) + ")" + pick("{#n}", "{#n % 2}", "{2 / #n}") + ")";
                case 14 -> rule(less, presence);
                default -> presence == null ? leaf() : capture(presence);
            };
        }

        private String sequence(int depth, Presence presence) {
            return random.nextInt(3) == 0
                    ? expr(depth, presence)
                    : several(() -> expr(random.nextInt(depth + 1), presence), " ");
        }

        private String several(Supplier<String> item, String between) {
            return Stream.generate(item).limit(2 + random.nextInt(2)).collect(Collectors.joining(between));
        }

        private String rule(int depth, Presence presence) {
            String body = sequence(depth, presence);
            String rule = "rule" + rules.size();
            String recursion = pick("", "", "'(' R ')' | ", "'(' R ')' 'a' | '(' R ')' | ");
            rules.add(" " + rule + " = " + recursion.replace("R", rule) + body);
            return rule;
        }

        private String length() {
            return binary ? pick("#n:u8", "#n:varint", "bits(6) #n:bits(2)") : "#n:digit";
        }

        private String leaf() {
            if (binary && random.nextBoolean()) {
                return pick(
                        "u8",
                        "u16",
                        "little",
                        "big",
                        "0x00",
                        "0x01FF",
                        "[\\x80-\\xFF]",
                        "[^\\x00]+",
                        "vlq",
                        "(bits(4)+ | eof)",
                        "(#n:u8 bytes(#n))",
                        "(#n:u8 if(#n & 1 == 1 || #n > 96))");
            }
            return pick(
                    "'a'",
                    "'b'",
                    "'ab'",
                    "'aB'i",
                    "'abcabcabcab'",
                    "','",
                    "';'",
                    "' '",
                    "')'",
                    "[ab]",
                    "[a-c]+",
                    "[^,]+",
                    "[^a; ]*",
                    "[ac(,;1-3]+",
                    "digit+",
                    "space*",
                    ".",
                    "eol",
                    "eof",
                    "bytes(2)",
                    "[ab]{2,3}",
                    "quoted(json)",
                    binary ? "[^b]" : "'\u00e9'",
                    binary ? "hex*" : "[a\u00e9-\u20ac]+");
        }

        private String capture(Presence presence) {
            if (random.nextInt(4) == 0) {
                return component(new Kind("Sum", new ValueType.Nested("Sum")), presence, "nested");
            }
            if (binary && random.nextBoolean()) {
                return switch (random.nextInt(6)) {
                    case 0 -> component(SMALL, presence) + ":" + pick("u8", "i8", "varint");
                    case 1 -> component(REAL, presence) + ":" + pick("f32", "f64le");
                    case 2 -> component(TOKEN, presence) + ":u8";
                    case 3 -> component(RAW, presence) + ":(" + leaf() + ")";
                    case 4 -> "(bits(3) " + component(LONG, presence) + ":bits(" + pick("5))", "13))", "64) bits(5))");
                    default -> component(LONG, presence) + ":" + pick("u16", "i24", "u32le", "i48be", "u64", "vlq");
                };
            }
            return switch (random.nextInt(11)) {
                case 0 -> component(SMALL, presence) + pick("", ":digit+", ":quoted(csv)");
                case 1 -> component(SCALED, presence) + pick("", ":[0-9.]+");
                case 2 -> component(REAL, presence) + pick("", ":[^,]+");
                case 3 -> component(FLAG, presence) + pick("", ":'a'");
                case 4 -> component(CHAR, presence) + pick("", ":quoted(json)");
                case 5 -> component(TOKEN, presence) + pick("", ":[a-cA]+");
                case 6 -> component(INSTANT, presence) + pick("", ":until(';')");
                case 7 -> component(TEXT, presence) + ":quoted(" + pick("json", "csv", "backslash") + ")";
                default -> component(TEXT, presence) + ":(" + expr(1, null) + ")";
            };
        }

        private String component(Kind kind, Presence presence) {
            return component(kind, presence, "c");
        }

        /** Often reuses a component, so that branches undo each other's captures. */
        private String component(Kind kind, Presence presence, String prefix) {
            for (Component known : components) {
                if (known.kind().equals(kind)
                        && known.field().presence() == presence
                        && presence != Presence.REQUIRED
                        && random.nextBoolean()) {
                    return known.field().name();
                }
            }
            Field field = new Field(components.size(), prefix + components.size(), kind.type(), presence, 0);
            components.add(new Component(kind, field));
            return field.name();
        }
    }
}
