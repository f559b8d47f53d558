package org.dwellpoint.score;

import java.util.Arrays;

/** One aisle's responses in one shift: under each policy, and under the rules at each price. */
public final class ShiftResponses {
  static final int POLICIES = Policy.values().length;

  /** The policies, and then the prices. */
  final ResponseTimes[] all;

  public ShiftResponses(int prices) {
    all = new ResponseTimes[POLICIES + prices];
    Arrays.setAll(all, unused -> new ResponseTimes());
  }

  public ResponseTimes under(Policy policy) {
    return all[policy.ordinal()];
  }

  /** Takes an index into {@link Score#prices}. */
  public ResponseTimes atPrice(int price) {
    return all[POLICIES + price];
  }
}
