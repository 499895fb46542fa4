// Posts standard input twice with the JDK's client as it comes, which offers to upgrade to HTTP/2.
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

public class Post {
  public static void main(String[] arguments) throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create(arguments[0]))
            .header("Content-Type", "application/json")
            .header("X-API-Key", arguments[1])
            .POST(HttpRequest.BodyPublishers.ofByteArray(System.in.readAllBytes()))
            .build();
    var client = HttpClient.newHttpClient();
    for (int turn = 0; turn < 2; turn++) {
      System.out.write(client.send(request, HttpResponse.BodyHandlers.ofByteArray()).body());
      System.out.println();
    }
  }
}
