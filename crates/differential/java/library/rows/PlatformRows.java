import java.io.*;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.util.*;

/** Resources, services, modules, time zones, locales, annotations and digests. See libraries.rs for the resources. */
public class PlatformRows {
  public interface Service { int number(); }
  static class Gone { static int size() { return 1; } }
  public static class First implements Service { @Override public int number() { return 1; } }
  public static class Second implements Service { @Override public int number() { return 2; } }

  @Retention(RetentionPolicy.RUNTIME) @Inherited @interface Mark { int size() default 3; String[] names() default {}; Class<?> type() default void.class; DayOfWeek day() default DayOfWeek.MONDAY; }
  @Retention(RetentionPolicy.RUNTIME) @interface Numbers { long whole(); float small(); double large(); char letter(); boolean flag(); }
  @Retention(RetentionPolicy.RUNTIME) @interface Name { String value(); }
  @Mark(names = {"a", "b"}, type = String.class) static class Marked {
    @Name("x") public Map<String, List<Integer>> field;
    @Name("x") public <T> Marked(@Name("y") List<T> items) throws IOException {}
    @Numbers(whole = 1L << 40, small = 1.5f, large = -2.5, letter = 'é', flag = true) public <T extends Number> T method(int a, @Mark(size = 4) T b) throws IOException, Error { return b; }
  }
  abstract static class Heir extends Marked { Heir() throws IOException { super(null); } }

  static final String SETTINGS = "rows/settings.properties";
  static final long SUMMER = 1_720_000_000_000L;

  static Locale locale(int which) { return new Locale[] {Locale.US, Locale.GERMANY, Locale.JAPAN}[which]; }

  public static Object properties() throws Exception { var it = new Properties(); try (var in = PlatformRows.class.getResourceAsStream("/" + SETTINGS)) { it.load(in); } return new TreeMap<>(it); }
  public static Object absentResources() throws Exception { return Arrays.asList(PlatformRows.class.getResourceAsStream("absent"), PlatformRows.class.getResource("absent"), ClassLoader.getSystemResourceAsStream("/" + SETTINGS), ClassLoader.getSystemResource("absent"), ClassLoader.getSystemResources("absent").hasMoreElements()); }
  public static Object closedResource() throws Exception { var it = PlatformRows.class.getModule().getResourceAsStream(SETTINGS); it.close(); return it.read(); }
  public static Object urls() throws Exception { var it = PlatformRows.class.getResource(SETTINGS); var connection = it.openConnection(); connection.setUseCaches(false); return List.of(it.getProtocol(), it.openStream().read(), connection.getInputStream().available()); }
  @Approximated public static Object urlAsText() { return PlatformRows.class.getResource(SETTINGS).toString().isEmpty(); }
  public static Object inJars() throws Exception { var all = Collections.list(Thread.currentThread().getContextClassLoader().getResources("org/slf4j/Logger.class")); var it = all.get(0).openStream(); return List.of(all.size(), all.get(0).getProtocol(), it.markSupported(), it.readNBytes(4)); }
  @Approximated public static Object resetInJar() throws Exception { ClassLoader.getSystemResourceAsStream("org/slf4j/Logger.class").reset(); return 0; }
  public static Object bundles() { var it = ResourceBundle.getBundle("rows.words", Locale.GERMANY); return List.of(it == ResourceBundle.getBundle("rows.words", Locale.GERMAN), it.getString("yes"), it.getString("no"), it.getLocale(), it == ResourceBundle.getBundle("rows.words", Locale.GERMANY)); }
  public static Object absentBundle() { return ResourceBundle.getBundle("rows.absent"); }
  public static Object services() { var numbers = new ArrayList<Integer>(); for (Service it : ServiceLoader.load(Service.class)) numbers.add(it.number()); return List.of(numbers, ServiceLoader.load(Service.class).stream().findFirst().get().type(), ServiceLoader.load(Runnable.class).findFirst().isPresent(), ServiceLoader.loadInstalled(Service.class).findFirst().isPresent()); }
  public static Object probeByName() { try { return Class.forName("absent.Library"); } catch (ClassNotFoundException absent) { return absent.getMessage(); } }
  public static Object probeByUse() { try { return Gone.size(); } catch (NoClassDefFoundError absent) { return List.of(absent.getMessage(), absent.getCause().toString()); } }
  @Approximated public static Object firstInterned() { String it = new StringBuilder("never ").append(SUMMER).toString(); return List.of(it.intern() == it, it.intern() == it.intern()); }
  public static Object ownUrl() throws Exception { var it = new java.net.URL(null, "own://host/path?query", new java.net.URLStreamHandler() { @Override protected java.net.URLConnection openConnection(java.net.URL url) { return null; } }); return List.of(it.getAuthority(), it.getHost(), it.getFile(), it.getPath(), it.toURI()); }
  public static Object modules() { Module own = PlatformRows.class.getModule(), base = int[].class.getModule(); return Arrays.asList(own.isNamed(), own.getName(), base, base == String.class.getModule(), base.isExported("java.util", own), base.isExported("sun.nio.cs"), base.isExported("java.sql"), base.isOpen("java.util", own), own.isOpen("a"), own.canRead(base), Class.forName(base, "java.util.List"), Class.forName(base, "java.util.Absent"), Class.forName(base, "java.sql.Date")); }
  public static Object loaders() { ClassLoader own = PlatformRows.class.getClassLoader(); return Arrays.asList(own.getName(), own.getParent().getName(), own.getParent().getParent(), java.sql.Date.class.getClassLoader() == own.getParent(), java.util.logging.Level.class.getClassLoader(), own.getUnnamedModule() == PlatformRows.class.getModule()); }
  public static Object contextLoader() { var it = new Thread("a"); boolean isInherited = it.getContextClassLoader() == ClassLoader.getSystemClassLoader(); it.setContextClassLoader(null); return Arrays.asList(isInherited, it.getContextClassLoader()); }
  public static Object packages() { return Arrays.asList(List.class.getPackage().getName(), List.class.getPackage() == Map.class.getPackage(), List.class.getPackage().hashCode(), int.class.getPackage()); }
  @Approximated public static Object manifest() { Package it = org.slf4j.Logger.class.getPackage(); return Arrays.asList(it.getImplementationTitle() == null, it.getImplementationVersion() == null, it.getImplementationVendor() == null); }

  @Concrete public static Object zoned(int seconds) { return Instant.ofEpochSecond(seconds).atZone(ZoneId.of("Europe/Berlin")); }
  public static Object transition(@In({0, 3}) int hour) { return ZoneId.of("America/New_York").getRules().getValidOffsets(LocalDateTime.of(2040, 3, 11, hour, 0)).size(); }
  public static Object unknownZone() { return ZoneId.of("Europe/Absent"); }
  public static Object zones() { return List.of(ZoneId.getAvailableZoneIds().size(), ZoneId.systemDefault(), TimeZone.getDefault().getID(), TimeZone.getTimeZone("absent").getID(), TimeZone.getTimeZone("GMT+2").getRawOffset()); }
  @Concrete public static Object oldZone(int seconds) { var it = TimeZone.getTimeZone("Australia/Sydney"); return List.of(it.getOffset(1000L * seconds), it.getRawOffset(), it.useDaylightTime(), it.toZoneId()); }
  @Concrete public static Object calendar(int seconds) { var it = Calendar.getInstance(TimeZone.getTimeZone("Europe/Paris"), Locale.FRANCE); it.setTimeInMillis(1000L * seconds); it.add(Calendar.MONTH, 1); return List.of(it.get(Calendar.WEEK_OF_YEAR), it.getFirstDayOfWeek(), it.getTimeInMillis()); }
  @Concrete public static Object dateFormat(int seconds) throws Exception { var it = new SimpleDateFormat("EEE, d MMM yyyy HH:mm:ss"); String text = it.format(new Date(1000L * seconds)); return List.of(text, it.parse(text).getTime(), new Date(1000L * seconds)); }
  @Concrete public static Object formatter(@In({0, 2}) int which) { var time = Instant.ofEpochMilli(SUMMER).atZone(ZoneId.of("Asia/Tokyo")); return List.of(DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", locale(which)).format(time), DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM).withLocale(locale(which)).format(time), ZonedDateTime.parse(time.toString())); }
  @Concrete public static Object numbers(@In({0, 2}) int which, int a) { Locale it = locale(which); return List.of(NumberFormat.getInstance(it).format(a / 8.0), NumberFormat.getCurrencyInstance(it).format(BigDecimal.valueOf(a, 2)), NumberFormat.getPercentInstance(it).format(0.25), String.format(it, "%,d %.1f", a, a / 4.0)); }
  @Concrete public static Object ownPattern(int a) throws Exception { var it = new DecimalFormat("#,##0.00"); return List.of(it.format(a), it.parse("1,234.5"), MessageFormat.format("{0} of {1}", a, "b")); }
  public static Object calendarSetAgain(long millis) { var it = new GregorianCalendar(); it.setTimeInMillis(millis); it.setTimeZone(TimeZone.getTimeZone("GMT+1")); long before = it.getTimeInMillis(); it.clear(); it.set(2020, 1, 30); return List.of(before, it.get(Calendar.MONTH), it.getTimeInMillis()); }
  public static Object calendarCaughtUp(@In({0, 3}) int change) { var it = new GregorianCalendar(2000, 1, 1); it.setTimeInMillis(SUMMER + change); if (change == 0) it.setTimeZone(TimeZone.getTimeZone("GMT-11")); if (change == 1) it.setFirstDayOfWeek(Calendar.FRIDAY); if (change == 2) it.setGregorianChange(new Date(Long.MAX_VALUE)); it.set(Calendar.MINUTE, 7); return List.of(it.getTimeInMillis(), it.get(Calendar.WEEK_OF_YEAR)); }
  public static Object ownCentury() throws Exception { var it = new SimpleDateFormat("yy", Locale.ROOT); it.set2DigitYearStart(new Date(0)); return List.of(it.parse("69").getTime(), it.get2DigitYearStart().getTime()); }
  public static Object checksum(byte a) { var it = new java.util.zip.CRC32(); it.update(a); it.update(new byte[] {1, 2, 3}, 1, 2); return it.getValue(); }
  public static Object normalized() { return List.of(Normalizer.normalize("é", Normalizer.Form.NFD), "ΟΔΟΣ Α".toLowerCase(Locale.ROOT)); }
  public static Object fewDoubles(boolean isHigh) { return String.format("%.2f", isHigh ? 0.125 : 1e-3); }
  public static Object rareLocales() { var days = new ArrayList<Object>(); for (Locale it : new Locale[] {new Locale("iw", "IL"), new Locale("en", "XY"), new Locale("xx"), new Locale("no", "NO", "NY")}) days.add(List.of(java.time.temporal.WeekFields.of(it).getFirstDayOfWeek().getValue(), Currency.getInstance("USD").getSymbol(it))); return days; }
  public static Object currencies() { return List.of(Currency.getInstance("JPY").getDefaultFractionDigits(), Currency.getInstance(Locale.GERMANY), Currency.getInstance("EUR").getNumericCode()); }
  public static Object localeNames() { return List.of(Locale.GERMANY.getDisplayCountry(), Locale.forLanguageTag("pt-BR").getDisplayLanguage(Locale.FRENCH)); }

  public static Object onClass() { Mark it = Heir.class.getAnnotation(Mark.class); return List.of(it.size(), it.names(), it.type(), it.day(), it.annotationType(), it.names() == it.names(), Heir.class.getDeclaredAnnotations().length, String.class.isAnnotationPresent(Mark.class), Runnable.class.isAnnotationPresent(FunctionalInterface.class)); }
  public static Object onMethod() throws Exception { Method method = Marked.class.getMethod("method", int.class, Number.class); Numbers it = method.getAnnotation(Numbers.class); return List.of(it.whole(), it.small(), it.large(), it.letter(), it.flag(), ((Mark) method.getParameterAnnotations()[1][0]).size(), method.toGenericString(), method.getExceptionTypes()); }
  public static Object alike() throws Exception { Field field = Marked.class.getField("field"); Constructor<?> maker = Marked.class.getConstructor(List.class); Name it = field.getAnnotation(Name.class); return List.of(it.toString(), it.hashCode(), it.equals(maker.getAnnotation(Name.class)), it.equals(maker.getParameterAnnotations()[0][0]), Proxy.isProxyClass(it.getClass()), field.getGenericType(), maker.toGenericString()); }
  public static Object fieldsOfJdk() { var names = new ArrayList<String>(); for (Class<?> type : List.of(String.class, DayOfWeek.class, Throwable.class)) for (Field it : type.getDeclaredFields()) names.add(it.getName()); return String.join(" ", names); }
  @Approximated public static Object closedField() throws Exception { Field it = ArrayList.class.getDeclaredField("size"); if (it.trySetAccessible()) return 0; it.setAccessible(true); return 1; }

  @Concrete public static Object digest(@Of({"MD2", "MD5", "sha1", "SHA-224", "SHA-256", "SHA-384", "SHA-512", "SHA-512/224", "SHA-512/256", "SHA3-224", "SHA3-256", "SHA3-384", "SHA3-512", "absent"}) String algorithm, @In({0, 200}) String text) throws Exception { return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(text.getBytes(StandardCharsets.UTF_8))); }
  public static Object eachDigest() throws Exception { var all = new ArrayList<String>(); for (String name : "MD2 MD5 SHA SHA224 SHA-256 SHA-384 SHA-512 SHA-512/224 SHA512/256 SHA3-224 SHA3-256 SHA3-384 SHA3-512".split(" ")) all.add(HexFormat.of().formatHex(MessageDigest.getInstance(name).digest(new byte[] {1, 2}))); return all; }
  public static Object digestInSteps() throws Exception { var it = MessageDigest.getInstance("MD5"); it.update((byte) 1); it.reset(); it.update(new byte[] {1, 2, 3}, 1, 2); var copy = (MessageDigest) it.clone(); it.update((byte) 4); byte[] output = new byte[20]; return List.of(it.digest(output, 2, 17), output, copy.digest(), it.getDigestLength(), it.getAlgorithm()); }
  public static Object macs() throws Exception { var all = new ArrayList<Object>(); for (String name : "HmacMD5 HmacSHA1 HmacSHA224 hmacsha256 HmacSHA384 HmacSHA512".split(" ")) { var it = javax.crypto.Mac.getInstance(name); it.init(new javax.crypto.spec.SecretKeySpec(new byte[] {1}, name)); all.add(it.getAlgorithm() + HexFormat.of().formatHex(it.doFinal(new byte[] {2}))); } return all; }
  public static Object macWithoutKey() throws Exception { return javax.crypto.Mac.getInstance("HmacSHA1").doFinal(); }
  @Approximated public static Object openDigest(byte a) throws Exception { byte[] it = MessageDigest.getInstance("SHA-1").digest(new byte[] {a}); return List.of(it.length, it[0], it[19]); }
}
