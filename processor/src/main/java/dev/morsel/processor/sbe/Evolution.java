package dev.morsel.processor.sbe;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reports the changes from one export of a schema to the next that would break peers built from the first. */
final class Evolution {
    private final Xml before;
    private final Xml after;
    private final Reporter reporter;

    Evolution(Xml before, Xml after, Reporter reporter) {
        this.before = before;
        this.after = after;
        this.reporter = reporter;
    }

    /** Compares the exports; {@code messages} are those of the later one, and give the errors their places. */
    void check(Declaration schema, List<MessageLayout> messages) {
        Site site = schema.site();
        for (String attribute : List.of("id", "byteOrder")) {
            if (!before.get(attribute).equals(after.get(attribute))) {
                changed(site, attribute, before.get(attribute), after.get(attribute));
            }
        }
        if (after.number("version") < before.number("version")) {
            changed(site, "version", before.get("version"), after.get("version"));
        }
        List<Xml> current = after.children("sbe:message");
        for (Xml old : before.children("message")) {
            Optional<Integer> index =
                    indexOf(current, "name", old.name()).or(() -> indexOf(current, "id", old.get("id")));
            if (index.isEmpty()) {
                error(site, "no longer has the message " + old.name() + " with id " + old.get("id") + "; put it back");
                continue;
            }
            Xml now = current.get(index.get());
            MessageLayout message = messages.get(index.get());
            if (!old.get("id").equals(now.get("id"))) {
                changed(message.type().site(), "id", old.get("id"), now.get("id"));
            }
            block(old, now, message.block(), message.type().site());
        }
    }

    private void block(Xml old, Xml now, Block block, Site site) {
        List<Xml> members = now.children();
        Set<Integer> kept = new HashSet<>();
        for (Xml was : old.children()) {
            Optional<Integer> index = indexOf(members, "name", was.name()).or(() -> renamed(was, old, now));
            if (index.isEmpty()) {
                error(site, "no longer has " + was.name() + "; put it back, even if it is never set");
                continue;
            }
            kept.add(index.get());
            Xml is = members.get(index.get());
            Member member = block.members().get(index.get());
            Site place = member.component().site();
            if (was.tag().equals(is.tag()) && !position(was, old).equals(position(is, now))) {
                error(
                        place,
                        "has moved from " + position(was, old) + " to " + position(is, now)
                                + "; move it back, and add new components at the end");
            }
            if (was.number("sinceVersion") != is.number("sinceVersion")) {
                changed(place, "@Since", was.number("sinceVersion"), is.number("sinceVersion"));
            }
            type(Shape.of(was, before), Shape.of(is, after), place, "");
            if (member instanceof Member.Group group && was.tag().equals("group")) {
                block(
                        was,
                        is,
                        group.entry(),
                        group.entry().type().map(Declaration::site).orElse(place));
            }
        }
        for (int i = 0; i < members.size(); i++) {
            if (!kept.contains(i)) {
                added(
                        members.get(i),
                        old,
                        block,
                        block.members().get(i).component().site());
            }
        }
    }

    private void added(Xml member, Xml oldBlock, Block block, Site site) {
        int next = before.number("version") + 1;
        if (member.get("presence").equals("constant")) {
            return;
        }
        if (block.type().flatMap(Declaration::struct).isPresent()) {
            error(
                    site,
                    "is new in a struct, which can never change; make the record a @Group, and add @Since(" + next
                            + ")");
        } else if (member.number("sinceVersion") < next) {
            error(site, "is new, so it needs @Since(" + next + ") or later, and a schema of that version");
        }
        if (oldBlock.tag().equals("group") && !member.tag().equals("field")) {
            error(site, "is new inside a group, where old decoders can skip only fixed fields; add it to the message");
        } else if (member.tag().equals("group") && !oldBlock.children("data").isEmpty()) {
            error(
                    site,
                    "is a new group, which old decoders would take for "
                            + oldBlock.children("data").get(0).name() + "; add a new message");
        }
    }

    /** Compares types; {@code inner} is the path into a struct, such as ".price.mantissa". */
    private void type(Shape was, Shape is, Site site, String inner) {
        String subject = inner.isEmpty() ? "" : "holds a struct whose " + inner.substring(1) + " ";
        if (!was.summary().equals(is.summary())) {
            error(
                    site,
                    subject + "has changed from " + was.summary() + " to " + is.summary()
                            + "; change it back, and add a new component");
            return;
        }
        List<String> members = List.copyOf(was.members().keySet());
        if (!members.equals(List.copyOf(is.members().keySet()))) {
            error(
                    site,
                    "holds a struct that has changed from " + members + " to "
                            + is.members().keySet() + "; a struct can never change, so add a new one");
            return;
        }
        was.members()
                .forEach((name, member) -> type(
                        member,
                        is.members().getOrDefault(name, member),
                        site,
                        inner + "." + name.replaceAll(" .*", "")));
        was.codes().forEach((name, code) -> {
            String now = is.codes().get(name);
            if (now != null && !now.equals(code)) {
                error(
                        site,
                        subject + "has " + name + " renumbered from " + code + " to " + now + "; keep its old @Code");
            } else if (now == null && !is.codes().containsValue(code)) {
                error(site, subject + "has lost the constant " + name + "; put it back");
            }
        });
        is.codes().forEach((name, code) -> {
            // Adding the fallback itself is the way for an enum to become able to grow.
            boolean isNew = !was.codes().containsKey(name)
                    && !was.codes().containsValue(code)
                    && !is.fallback().equals(Optional.of(name));
            if (isNew && was.isEnum() && was.fallback().isEmpty()) {
                error(
                        site,
                        subject + "has the new constant " + name
                                + ", on which old decoders throw; deploy a @Fallback first");
            }
        });
    }

    /** Finds a member under a new name in the same place. Names are not on the wire. */
    private static Optional<Integer> renamed(Xml was, Xml old, Xml now) {
        List<Xml> members = now.children();
        return IntStream.range(0, members.size())
                .filter(i -> members.get(i).tag().equals(was.tag())
                        && position(members.get(i), now).equals(position(was, old))
                        && members.get(i).number("sinceVersion") == was.number("sinceVersion")
                        && indexOf(old.children(), "name", members.get(i).name())
                                .isEmpty())
                .boxed()
                .findFirst();
    }

    private static String position(Xml member, Xml block) {
        if (member.tag().equals("field")) {
            return member.get("offset").isEmpty() ? "a constant" : "offset " + member.get("offset");
        }
        return "place " + (block.children(member.tag()).indexOf(member) + 1) + " of its kind";
    }

    private static Optional<Integer> indexOf(List<Xml> elements, String attribute, String value) {
        return IntStream.range(0, elements.size())
                .filter(i -> elements.get(i).get(attribute).equals(value))
                .boxed()
                .findFirst();
    }

    private void changed(Site site, String what, Object was, Object is) {
        error(site, "has changed its " + what + " from " + was + " to " + is + "; change it back");
    }

    private void error(Site site, String predicate) {
        reporter.error(site, "breaking-change", site + " " + predicate);
    }
}
