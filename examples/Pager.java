/** Splits search results into pages. It passes every test with everyday numbers. */
public class Pager {
  static int pageCount(int items, int maxPerPage) {
    return (items + maxPerPage - 1) / maxPerPage;
  }

  /** Spreads the items evenly, so that the last page is not nearly empty. */
  static int itemsPerPage(int items, int maxPerPage) {
    int pages = pageCount(items, maxPerPage);
    return (items + pages - 1) / pages;
  }

  /** jbraid runs this on all values of its parameters at once. */
  static void check(int items, int maxPerPage) {
    if (items < 1 || items > 1000 || maxPerPage < 1) return;
    assert itemsPerPage(items, maxPerPage) <= maxPerPage;
  }
}
