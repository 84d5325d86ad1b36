package dev.morsel.processor.matcher;

import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.SourceFiles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The methods and fields of one matcher. Each is made once, for whatever key asks for it first. */
final class Members {
    /** A method's header, around its name, without the word private. */
    record Signature(String result, String parameters) {
        static final Signature STEP = new Signature("int", "int p");
    }

    private final Map<Object, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("match"));
    private final Lines fields = new Lines();
    private final Lines rules = new Lines();
    private final Lines helpers = new Lines();
    private boolean spendsBudget;

    /** Returns the name for {@code key}: {@code wanted}, with a number if another has that. */
    String name(Object key, String wanted) {
        String name = names.get(key);
        if (name == null) {
            name = wanted;
            for (int n = 2; !taken.add(name); n++) {
                name = wanted + n;
            }
            names.put(key, name);
        }
        return name;
    }

    /** Returns the name of the private method for {@code key}. */
    String method(Object key, String wanted, Signature signature, Supplier<Lines> body) {
        boolean isNew = !names.containsKey(key);
        String name = name(key, wanted);
        if (isNew) {
            Lines lines = body.get();
            helpers.method(header(name, signature), lines);
        }
        return name;
    }

    /** Adds a method that matches a rule, or a part of one. */
    void addRule(String name, Signature signature, Lines body) {
        rules.method(header(name, signature), body);
    }

    /** Returns the name of a constant; {@code arguments} are its constructor's, each on a line. */
    String constant(Object key, String wanted, String type, Supplier<List<String>> arguments) {
        boolean isNew = !names.containsKey(key);
        String name = name(key, wanted);
        if (isNew) {
            fields.add("private static final " + type + " " + name + " = new " + type + "(");
            List<String> all = arguments.get();
            for (int i = 0; i < all.size(); i++) {
                fields.add(SourceFiles.INDENT.repeat(2) + all.get(i) + (i + 1 < all.size() ? "," : ");"));
            }
        }
        return name;
    }

    /** Returns the name of a private field, which starts as zero. */
    String field(Object key, String wanted, String type) {
        boolean isNew = !names.containsKey(key);
        String name = name(key, wanted);
        if (isNew) {
            fields.add("private " + type + " " + name + ";");
        }
        return name;
    }

    /** Returns {@code statement}, and notes that it draws on the budget for reading input again. */
    String charged(String statement) {
        spendsBudget = true;
        return statement;
    }

    boolean spendsBudget() {
        return spendsBudget;
    }

    Lines fields() {
        return fields;
    }

    /** Returns the methods, with those that match rules ahead of their helpers. */
    Lines methods() {
        return new Lines().member(rules).member(helpers);
    }

    private static String header(String name, Signature signature) {
        return "private " + signature.result() + " " + name + "(" + signature.parameters() + ")";
    }
}
