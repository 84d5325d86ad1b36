package dev.morsel.processor.layout;

import dev.morsel.processor.model.Declaration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The members of a message, of a struct or of a group's entry.
 *
 * @param type its record; none for an entry that is one scalar, which is then the only member and is called "value"
 * @param parts groups, then variable data
 * @param length the size of the fixed fields, with padding
 */
public record Block(
        Optional<Declaration> type, String path, List<Member.Field> fields, List<Member.Part> parts, int length) {

    /** Returns the members in their order on the wire. */
    public List<Member> members() {
        return Stream.<Member>concat(fields.stream(), parts.stream()).toList();
    }

    /** Returns the fields that take bytes. */
    public List<Member.Field> stored() {
        return fields.stream().filter(field -> field.constant().isEmpty()).toList();
    }

    /** Returns the groups. */
    public List<Member.Group> groups() {
        return parts.stream()
                .filter(Member.Group.class::isInstance)
                .map(Member.Group.class::cast)
                .toList();
    }

    /** Returns the members, and those of all the groups below them. */
    public Stream<Member> descendants() {
        return Stream.concat(
                members().stream(),
                groups().stream().flatMap(group -> group.entry().descendants()));
    }

    /** Returns where the fields that {@code version} has end. */
    public int lengthIn(int version) {
        return stored().stream()
                .filter(field -> field.since() <= version)
                .mapToInt(Member.Field::end)
                .max()
                .orElse(0);
    }

    /** Returns the bytes that its variable parts take at least, in any version. */
    public int leastPartsSize() {
        return parts.stream()
                .filter(part -> part.since() == 0)
                .mapToInt(Member.Part::headerSize)
                .sum();
    }
}
