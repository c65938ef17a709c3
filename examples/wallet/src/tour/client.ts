export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly body: { readonly balance?: number; readonly token?: string };
}

/** Talks to the wallet over HTTP, and keeps the token of its last login. */
export class Client {
  token = "";

  constructor(readonly url: string) {}

  /** A GET, or with a body a POST. */
  async send(
    path: string,
    body?: object,
    init?: { readonly headers?: object; readonly signal?: AbortSignal },
  ): Promise<Answer> {
    const response = await fetch(this.url + path, {
      ...init,
      headers: { "content-type": "application/json", authorization: `Bearer ${this.token}`, ...init?.headers },
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
    const answer: Answer = {
      status: response.status,
      headers: response.headers,
      body: (await response.json()) as Answer["body"],
    };
    this.token = answer.body.token ?? this.token;
    return answer;
  }
}
