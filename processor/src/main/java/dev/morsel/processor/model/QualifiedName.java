package dev.morsel.processor.model;

import java.util.List;

/**
 * The name of a class.
 *
 * @param packageName empty in the default package
 * @param simpleNames from the outermost class inwards
 */
public record QualifiedName(String packageName, List<String> simpleNames) {
    public QualifiedName {
        simpleNames = List.copyOf(simpleNames);
    }

    /** Returns the innermost name. */
    public String simpleName() {
        return simpleNames.get(simpleNames.size() - 1);
    }

    /** Returns the name without its package: {@code Outer.Inner}. */
    public String nestedName() {
        return simpleNames.size() == 1 ? simpleNames.get(0) : String.join(".", simpleNames);
    }

    /** Returns the name of a class generated for this one: {@code Outer_InnerSuffix}, in the same package. */
    public QualifiedName generated(String suffix) {
        return new QualifiedName(packageName, List.of(String.join("_", simpleNames) + suffix));
    }

    /** Returns the canonical name. */
    @Override
    public String toString() {
        return packageName.isEmpty() ? nestedName() : packageName + "." + nestedName();
    }
}
