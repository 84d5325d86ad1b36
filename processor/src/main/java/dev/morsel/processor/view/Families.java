package dev.morsel.processor.view;

import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;

/**
 * Decides whether a view is an abstract class or an interface. On Java 17 an {@code instanceof} that fails costs one
 * comparison for a class, and a search for an interface, so the views of a sealed family are classes where they can be.
 */
public final class Families {
    private Families() {}

    /** Returns whether {@code type} is in a sealed family that is a tree, and that no decoder has to implement. */
    public static boolean hasViewClass(Declaration type, Declarations all) {
        Declaration root = type;
        while (root.supertypes().size() == 1) {
            root = all.get(root.supertypes().get(0));
        }
        return root.isSealed() && isParsedTree(root, all);
    }

    private static boolean isParsedTree(Declaration type, Declarations all) {
        return type.supertypes().size() <= 1
                && !type.isOnWire()
                && type.permitted().stream().allMatch(subtype -> isParsedTree(all.get(subtype), all));
    }
}
