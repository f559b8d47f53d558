package org.dwellpoint.ingest.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestSamplerTest {
  private static final int AISLES = 3;

  private record Offered(int aisle, int slice, long key) {}

  /** In slices of 2^40 µs, a key drops the lowest bits of the time. */
  @ParameterizedTest
  @ValueSource(ints = {20, 40})
  void keepsWhatASortWouldPutFirstEvenWhereTimesTie(int bits) {
    Random random = new Random(bits);
    TimeSlices slices = new TimeSlices(bits, 7, 40, 5);
    RequestSampler sampler = new RequestSampler(slices, AISLES);
    List<Offered> all = new ArrayList<>();
    for (int i = 0; i < 3_000; i++) {
      int aisle = random.nextInt(AISLES);
      int slice = random.nextInt(1 + random.nextInt(slices.count()));
      long time = ((slices.first() + slice) << bits) + random.nextInt(48);
      int cell = random.nextInt(1_000);
      sampler.add(aisle, time, 0, 1, cell);
      all.add(new Offered(aisle, slice, slices.key(time, 0, 1, cell)));
    }
    for (int aisle = 0; aisle < AISLES; aisle++) {
      int wanted = aisle;
      long[] first =
          IntStream.range(0, slices.count())
              .boxed()
              .flatMapToLong(
                  slice ->
                      all.stream()
                          .filter(one -> one.aisle() == wanted && one.slice() == slice)
                          .mapToLong(Offered::key)
                          .sorted()
                          .limit(slices.perSlice()))
              .toArray();
      assertThat(sampler.sampleOf(aisle).keys()).isEqualTo(first);
    }
  }
}
