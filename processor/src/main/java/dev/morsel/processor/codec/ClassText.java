package dev.morsel.processor.codec;

import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.SourceFiles;
import dev.morsel.processor.source.TypeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The members of a class that is being generated, and the names of the classes in its file. */
final class ClassText {
    private final QualifiedName name;
    private final Set<String> reserved;
    private final Lines fields = new Lines();
    private final Lines methods = new Lines();
    private final Lines internals = new Lines();
    private final List<String> nestedNames = new ArrayList<>();

    ClassText(QualifiedName name) {
        this(name, Set.of());
    }

    /** Takes the names that no class in it may have. */
    ClassText(QualifiedName name, Set<String> reserved) {
        this.name = name;
        this.reserved = reserved;
    }

    /** Returns the class as a type. */
    String self() {
        return TypeText.of(name);
    }

    String simpleName() {
        return name.simpleName();
    }

    void field(String... lines) {
        fields.add(lines);
    }

    /** Adds a field that holds one object for good. */
    void holder(String type, String fieldName, String value) {
        field("private final " + type + " " + fieldName + " = " + value + ";");
    }

    /** Adds a public method or constructor with its Javadoc. */
    void documented(String summary, String header, Lines body) {
        methods.member(new Lines().add("/** " + summary + " */").block("public " + header, body));
    }

    /** Adds a public method that has the Javadoc of the one it implements. */
    void implementation(String header, Lines body) {
        methods.method("public " + header, body);
    }

    /** Adds a method that users do not see. These stand last. */
    void internal(String header, Lines body) {
        internals.method(header, body);
    }

    /** Starts a class in this one, under a name that is free. Case is no difference, as on some file systems. */
    ClassText nested(String stem, String suffix) {
        String wanted = capitalize(stem) + suffix;
        if (reserved.contains(wanted)
                || wanted.equalsIgnoreCase(simpleName())
                || nestedNames.stream().anyMatch(wanted::equalsIgnoreCase)) {
            return nested(stem + "_", suffix);
        }
        nestedNames.add(wanted);
        return new ClassText(new QualifiedName(name.packageName(), List.of(simpleName(), wanted)));
    }

    /** Adds a {@link #nested} class that is complete; {@code head} ends with its declaration. */
    void add(Lines head, ClassText nested) {
        internals.member(head.add(nested.members()).add("}"));
    }

    GeneratedFile toFile(Declaration origin, String summary, String header) {
        return SourceFiles.of(origin, name, nestedNames, summary, header, members());
    }

    static String capitalize(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private Lines members() {
        return new Lines().add(fields).member(methods).member(internals);
    }
}
