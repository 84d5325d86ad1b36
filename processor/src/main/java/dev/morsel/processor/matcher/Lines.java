package dev.morsel.processor.matcher;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.List;

/** Lines of Java, indented by their braces. Their number stands in for the size of their bytecode. */
final class Lines {
    private final List<String> lines = new ArrayList<>();

    Lines add(String... more) {
        lines.addAll(List.of(more));
        return this;
    }

    Lines add(Lines more) {
        lines.addAll(more.lines);
        return this;
    }

    /** Adds {@code header { body }}. */
    Lines block(String header, Lines body) {
        return add(header.isEmpty() ? "{" : header + " {").add(body).add("}");
    }

    /** Adds a statement under a condition. */
    Lines when(String condition, String statement) {
        return add("if (" + condition + ") " + statement);
    }

    int size() {
        return lines.size();
    }

    CodeBlock code() {
        CodeBlock.Builder code = CodeBlock.builder();
        for (String line : lines) {
            boolean isComment = line.startsWith("//");
            if (!isComment && line.startsWith("}")) {
                code.unindent();
            }
            code.add("$L\n", line);
            if (!isComment && line.endsWith("{")) {
                code.indent();
            }
        }
        return code.build();
    }
}
