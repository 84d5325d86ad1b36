package dev.morsel.processor.source;

import java.util.ArrayList;
import java.util.List;

/** Lines of Java, indented by their braces, with classes named by {@link TypeText}. */
public final class Lines {
    private final List<String> lines = new ArrayList<>();

    /** Creates no lines. */
    public Lines() {}

    /** Adds a line. */
    public Lines add(String line) {
        lines.add(line);
        return this;
    }

    /** Adds several lines. */
    public Lines add(String... more) {
        for (String line : more) {
            lines.add(line);
        }
        return this;
    }

    /** Adds the lines that {@code more} has now. */
    public Lines add(Lines more) {
        lines.addAll(more.lines);
        return this;
    }

    /** Adds {@code header { body }}. */
    public Lines block(String header, Lines body) {
        return add(header.isEmpty() ? "{" : header + " {").add(body).add("}");
    }

    /** Adds {@code if (condition) { then } else { otherwise }}. */
    public Lines either(String condition, Lines then, Lines otherwise) {
        return add("if (" + condition + ") {")
                .add(then)
                .add("} else {")
                .add(otherwise)
                .add("}");
    }

    /** Adds a statement under a condition. */
    public Lines when(String condition, String statement) {
        return add("if (" + condition + ") " + statement);
    }

    /** Adds members of a class, if there are any, with a blank line between them and the earlier ones. */
    public Lines member(Lines member) {
        return lines.isEmpty() || member.lines.isEmpty() ? add(member) : add("").add(member);
    }

    /** Adds a method as a member. */
    public Lines method(String header, Lines body) {
        return member(new Lines().block(header, body));
    }

    /** Adds a method of one statement as a member. */
    public Lines method(String header, String statement) {
        return method(header, new Lines().add(statement));
    }

    /** Returns the number of lines, which stands in for the size of their bytecode. */
    public int size() {
        return lines.size();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(lines.size() * 48);
        int depth = 0;
        for (String line : lines) {
            if (!line.isEmpty()) {
                char first = line.charAt(0);
                depth -= first == '}' ? 1 : 0;
                for (int level = 0; level < depth; level++) {
                    text.append(SourceFiles.INDENT);
                }
                text.append(line);
                depth += first != '/' && line.charAt(line.length() - 1) == '{' ? 1 : 0;
            }
            text.append('\n');
        }
        return text.toString();
    }
}
