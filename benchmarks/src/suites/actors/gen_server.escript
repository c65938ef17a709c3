#!/usr/bin/env escript
%%! +S 1 +P 1000000
%% Prints nanoseconds for a call, a cast, a spawn, a ring hop and an actor of a tree, and then bytes per idle actor.
-module(bench).
-mode(compile).
-behaviour(gen_server).
-export([main/1, init/1, handle_call/3, handle_cast/2]).

init(State) -> {ok, State}.

handle_call({add, Amount}, _From, Count) -> {reply, Count + Amount, Count + Amount};
handle_call(count, _From, 0) -> {stop, normal, 1, 0};
handle_call(count, _From, Depth) ->
    Requests = [gen_server:send_request(start(Depth - 1), count) || _ <- [left, right]],
    {stop, normal, lists:sum([Leaves || Request <- Requests, {reply, Leaves} <- [gen_server:receive_response(Request, 5000)]]), Depth}.

handle_cast({add, Amount}, Count) -> {noreply, Count + Amount};
handle_cast({next, Next}, _) -> {noreply, Next};
handle_cast({pass, 0, Caller}, Next) -> Caller ! done, {noreply, Next};
handle_cast({pass, Left, Caller}, Next) -> gen_server:cast(Next, {pass, Left - 1, Caller}), {noreply, Next}.

start(State) -> {ok, Pid} = gen_server:start(?MODULE, State, []), Pid.
start_many(Count) -> [start(0) || _ <- lists:seq(1, Count)].
kill(Pids) -> [exit(Pid, kill) || Pid <- Pids].

repeat(0, _) -> ok;
repeat(Times, Send) -> Send(), repeat(Times - 1, Send).

moves(Counter, Times, Send) ->
    Before = gen_server:call(Counter, {add, 0}),
    repeat(Times, Send),
    Times = gen_server:call(Counter, {add, 0}) - Before.

%% The median of seven runs. What follows each run is not timed.
time(Operations, Run) -> time(Operations, Run, fun(_) -> ok end).
time(Operations, Run, After) ->
    Samples = [begin {Micros, Result} = timer:tc(Run), After(Result), Micros * 1000 / Operations end || _ <- lists:seq(1, 7)],
    lists:nth(4, lists:sort(Samples)).

main(Arguments) ->
    [Calls, Casts, Spawns, RingSize, Hops, Depth, Idle] = [list_to_integer(Each) || Each <- Arguments],
    Counter = start(0),
    [First | Rest] = Ring = start_many(RingSize),
    [gen_server:cast(Pid, {next, Next}) || {Pid, Next} <- lists:zip(Ring, Rest ++ [First])],
    Leaves = 1 bsl Depth,
    Times = [
        time(Calls, fun() -> moves(Counter, Calls, fun() -> gen_server:call(Counter, {add, 1}) end) end),
        time(Casts, fun() -> moves(Counter, Casts, fun() -> gen_server:cast(Counter, {add, 1}) end) end),
        time(Spawns, fun() -> start_many(Spawns) end, fun kill/1),
        time(Hops, fun() -> gen_server:cast(First, {pass, Hops, self()}), receive done -> ok end end),
        time(2 * Leaves - 1, fun() -> Leaves = gen_server:call(start(Depth), count) end)
    ],
    Bytes = lists:sum([element(2, process_info(Pid, memory)) || Pid <- start_many(Idle)]) / Idle,
    [io:format("~.1f~n", [Figure]) || Figure <- Times ++ [Bytes]].
