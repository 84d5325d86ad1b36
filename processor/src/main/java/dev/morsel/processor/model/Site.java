package dev.morsel.processor.model;

/**
 * A place in the user's source, which the {@link Reporter} turns into a file and a line.
 *
 * @param member a component or an enum constant of the type, or empty for the type itself
 * @param annotation the simple name of one of its Morsel annotations, or empty
 * @param attribute an attribute of that annotation, or empty
 */
public record Site(QualifiedName type, String member, String annotation, String attribute) {
    /** Returns the site of a type's declaration. */
    public static Site of(QualifiedName type) {
        return new Site(type, "", "", "");
    }

    /** Returns the site of a component or an enum constant of this type. */
    public Site member(String name) {
        return new Site(type, name, "", "");
    }

    /** Returns the site of an annotation's attribute here: {@code at("Grammar", "value")}. */
    public Site at(String annotation, String attribute) {
        return new Site(type, member, annotation, attribute);
    }

    /** Returns the type and member as messages name them: {@code Order.price}. */
    @Override
    public String toString() {
        return member.isEmpty() ? type.nestedName() : type.nestedName() + "." + member;
    }
}
