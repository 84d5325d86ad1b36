package dev.morsel.processor.matcher;

import com.palantir.javapoet.CodeBlock;
import dev.morsel.processor.source.SourceFiles;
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

    /** Returns one literal, since JavaPoet's time goes by the number of parts. */
    CodeBlock code() {
        StringBuilder code = new StringBuilder();
        int depth = 0;
        for (String line : lines) {
            boolean isComment = line.startsWith("//");
            depth -= !isComment && line.startsWith("}") ? 1 : 0;
            code.append(SourceFiles.INDENT.repeat(depth)).append(line).append('\n');
            depth += !isComment && line.endsWith("{") ? 1 : 0;
        }
        return CodeBlock.of("$L", code.toString());
    }
}
