-- Ten plain columns and one key, so the cost of making values shows. The same text serves all three engines.
create table people (
  id int primary key,
  first_name varchar(50) not null,
  last_name varchar(50) not null,
  email varchar(120) not null,
  phone varchar(30) not null,
  street varchar(100) not null,
  city varchar(60) not null,
  birthday date not null,
  balance numeric(10, 2) not null,
  created_at timestamp not null
);
