package dev.morsel.grammar.analysis;

import dev.morsel.grammar.Expr;
import java.util.ArrayList;
import java.util.List;

/** Cuts a literal into the words that it is compared by. */
public final class Words {
    /** Up to eight bytes, the first lowest. Input matches if it equals them once the bits of {@code fold} are set. */
    public record Word(int length, long bytes, long fold) {}

    private Words() {}

    /** Returns the words of {@code literal}, in order. */
    public static List<Word> of(Expr.Literal literal) {
        List<Word> words = new ArrayList<>();
        String text = literal.bytes();
        for (int from = 0; from < text.length(); from += Long.BYTES) {
            int length = Math.min(Long.BYTES, text.length() - from);
            long bytes = 0;
            long fold = 0;
            for (int i = from + length - 1; i >= from; i--) {
                bytes = bytes << Byte.SIZE | text.charAt(i);
                fold = fold << Byte.SIZE | (literal.membersAt(i).size() > 1 ? 0x20 : 0);
            }
            words.add(new Word(length, bytes | fold, fold));
        }
        return words;
    }
}
