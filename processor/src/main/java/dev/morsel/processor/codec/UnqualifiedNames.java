package dev.morsel.processor.codec;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.ValueType;
import java.util.HashSet;
import java.util.Set;

/** Finds the classes that a flyweight names in the default package, where a nested class of that name would hide them. */
final class UnqualifiedNames {
    private UnqualifiedNames() {}

    static Set<String> in(Block block) {
        Set<String> names = new HashSet<>();
        add(block, names);
        return names;
    }

    private static void add(Block block, Set<String> names) {
        if (block.type().isPresent()) {
            add(block.type().get().name(), names);
        }
        for (Member member : block.members()) {
            if (member instanceof Member.Group group) {
                add(group.entry(), names);
            } else if (member instanceof Member.Field field && field.form() instanceof Form.Composite struct) {
                add(struct.type().name().generated("Encoder"), names);
                add(struct.block(), names);
            } else if (member.component().elementType() instanceof ValueType.EnumType type) {
                add(type.name(), names);
            } else if (member.component().elementType() instanceof ValueType.SetOf set) {
                add(set.element().name(), names);
            }
        }
    }

    private static void add(QualifiedName name, Set<String> names) {
        if (name.packageName().isEmpty()) {
            names.add(name.simpleNames().get(0));
        }
    }
}
