-- Every row here is tested against a unique key, a reference or a CHECK. The same text serves all three engines.
create table customers (
  id int primary key,
  first_name varchar(50) not null,
  last_name varchar(50) not null,
  email varchar(120) not null,
  city varchar(60) not null,
  created_at timestamp not null,
  constraint one_account_each unique (email)
);

create table products (
  id int primary key,
  name varchar(80) not null,
  price numeric(10, 2) not null,
  constraint product_has_price check (price > 0)
);

create table orders (
  id int primary key,
  customer_id int not null,
  status varchar(12) not null,
  created_at timestamp not null,
  constraint known_status check (status in ('open', 'paid', 'shipped', 'refunded')),
  constraint order_of_customer foreign key (customer_id) references customers (id)
);

create table order_lines (
  order_id int not null,
  product_id int not null,
  quantity int not null,
  unit_price numeric(10, 2) not null,
  constraint product_once_an_order primary key (order_id, product_id),
  constraint sane_quantity check (quantity between 1 and 20),
  constraint line_has_price check (unit_price > 0),
  constraint line_of_order foreign key (order_id) references orders (id),
  constraint line_of_product foreign key (product_id) references products (id)
);
