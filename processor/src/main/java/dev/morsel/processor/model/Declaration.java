package dev.morsel.processor.model;

import dev.morsel.annotation.WireType;
import java.util.List;
import java.util.Optional;

/**
 * A record, Kotlin data class or sealed interface that has a Morsel annotation.
 *
 * @param isPublic whether it and all the types around it are public
 * @param isObject whether it is a Kotlin {@code object}, which has no components and one {@code INSTANCE}
 * @param enclosing the nearest declaration around it
 * @param components in declaration order; none for a sealed interface
 * @param permitted a sealed interface's subtypes that are declarations, in order of name. A sealed interface without an
 *     annotation stands for its own subtypes.
 * @param permittedOthers its remaining subtypes, which have no view
 * @param supertypes the declarations that have this one among {@code permitted}
 */
public record Declaration(
        QualifiedName name,
        boolean isSealed,
        boolean isPublic,
        boolean isObject,
        Optional<QualifiedName> enclosing,
        List<Component> components,
        List<QualifiedName> permitted,
        List<QualifiedName> permittedOthers,
        List<QualifiedName> supertypes,
        Optional<GrammarOptions> grammar,
        Optional<MessageOptions> message,
        Optional<StructOptions> struct,
        Optional<GroupOptions> group,
        Optional<SchemaOptions> schema) {

    /** The values of {@code @Grammar}. */
    public record GrammarOptions(String value, boolean binary, List<String> accepts, List<String> rejects) {}

    /** The values of {@code @Message}. */
    public record MessageOptions(int id, int blockLength) {}

    /** The values of {@code @Struct}. */
    public record StructOptions(boolean bigEndian) {}

    /** The values of {@code @Group}. */
    public record GroupOptions(WireType count, int countOffset, int blockLength) {}

    /** The values of {@code @Schema}. */
    public record SchemaOptions(int id, int version, boolean bigEndian) {}

    /** Returns where the type is declared. */
    public Site site() {
        return Site.of(name);
    }

    /** Returns where its grammar's text stands. */
    public Site grammarSite() {
        return site().at("Grammar", "value");
    }

    /** Returns whether it is a message, or a part of one. */
    public boolean isOnWire() {
        return message.isPresent() || struct.isPresent() || group.isPresent();
    }
}
