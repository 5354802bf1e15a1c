package org.genresub.resampling.internal.split;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.Split;
import org.genresub.core.internal.math.Stats;

/** What resampling draws: groups of rows, or single rows, each in the stratum of its most frequent class. */
public final class Strata {
    private final int[] unitOfRow;
    private final int[] strata;
    private final int stratumCount;
    private final String noun;

    public Strata(Dataset sample) {
        int n = sample.rows();
        unitOfRow = new int[n];
        Map<Integer, Integer> numbers = new HashMap<>();
        Arrays.setAll(
                unitOfRow,
                row -> sample.hasGroups() ? numbers.computeIfAbsent(sample.group(row), group -> numbers.size()) : row);
        strata = new int[sample.hasGroups() ? numbers.size() : n];
        noun = sample.hasGroups() ? "group" : "row";
        if (strata.length < 2) {
            throw new BadInputException("Resampling needs at least 2 " + noun
                    + "s, one to fit on and one to test on, but there is only one.");
        }
        stratumCount = Math.max(1, sample.classes().size());
        if (stratumCount > 1 && sample.hasGroups()) {
            double[][] votes = new double[strata.length][stratumCount];
            for (int row = 0; row < n; row++) {
                votes[unitOfRow[row]][(int) sample.y(row)]++;
            }
            Arrays.setAll(strata, unit -> Stats.argMax(votes[unit]));
        } else if (stratumCount > 1) {
            Arrays.setAll(strata, row -> (int) sample.y(row));
        }
    }

    public int count() {
        return strata.length;
    }

    public String noun() {
        return noun;
    }

    /** The units of each stratum, in random order. */
    public int[][] shuffledStrata(RandomStream random) {
        int[] sizes = new int[stratumCount];
        for (int stratum : strata) {
            sizes[stratum]++;
        }
        int[][] members = new int[stratumCount][];
        Arrays.setAll(members, stratum -> new int[sizes[stratum]]);
        for (int unit : random.permutation(count())) {
            members[strata[unit]][--sizes[strata[unit]]] = unit;
        }
        return members;
    }

    /** Each unit's place in a random order that lists one stratum after another. Evenly spaced places are stratified. */
    int[] shuffledPlaces(RandomStream random) {
        int[] places = new int[count()];
        int place = 0;
        for (int[] stratum : shuffledStrata(random)) {
            for (int unit : stratum) {
                places[unit] = place++;
            }
        }
        return places;
    }

    /** The split that fits on each unit so many times, and tests on the units that it does not use. */
    public Split split(String name, IntUnaryOperator copiesOfUnit) {
        int[] copies = new int[unitOfRow.length];
        int fitted = 0;
        int tested = 0;
        for (int row = 0; row < copies.length; row++) {
            copies[row] = copiesOfUnit.applyAsInt(unitOfRow[row]);
            fitted += copies[row];
            tested += copies[row] == 0 ? 1 : 0;
        }
        int[] train = new int[fitted];
        int[] test = new int[tested];
        for (int row = copies.length - 1; row >= 0; row--) {
            if (copies[row] == 0) {
                test[--tested] = row;
            }
            for (int copy = 0; copy < copies[row]; copy++) {
                train[--fitted] = row;
            }
        }
        return Split.of(name, train, test);
    }
}
